import assert from 'node:assert';
import { ShippingService, TaxService } from './services';

assert.strictEqual(new TaxService(), new TaxService());
assert.ok(new ShippingService() instanceof ShippingService);
assert.strictEqual(new ShippingService().quote(2), 400);
assert.strictEqual(new TaxService().taxOn(1000), 200);
