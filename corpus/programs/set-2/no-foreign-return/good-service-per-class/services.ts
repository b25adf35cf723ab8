import { Service } from './service';

export class TaxService extends Service {
  vat(cents: number) { return Math.round(cents * 0.2); }
}

export class ShippingService extends Service {
  quote(kg: number) { return 400 + kg * 50; }
}
