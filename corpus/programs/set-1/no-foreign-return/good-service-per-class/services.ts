import { Service } from './service';

export class TaxService extends Service {
  taxOn(cents: number): number {
    return Math.round(cents * 0.2);
  }
}

export class ShippingService extends Service {
  quote(kilos: number): number {
    return 300 + kilos * 50;
  }
}
