import assert from 'node:assert';
import { ShippingService, TaxService } from './services';

assert.strictEqual(new TaxService(), new TaxService());
assert.ok(new ShippingService() instanceof ShippingService);
assert.equal(new ShippingService().quote(2), 500);
