import assert from 'node:assert';
import { routes } from './routes';

assert.deepStrictEqual(routes['/coupons'](10), ['SPRING10']);
assert.deepStrictEqual(routes['/products'](10), ['SPRING10']);
