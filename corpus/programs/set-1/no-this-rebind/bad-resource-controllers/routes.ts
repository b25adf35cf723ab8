import { ListController } from './controller';

const products = new ListController({ all: () => ['lamp', 'desk'] });
const coupons = new ListController({ all: () => ['SPRING10'] });

export const routes: Record<string, (limit: number) => string[]> = {
  '/products': products.index,
  '/coupons': coupons.index,
};
