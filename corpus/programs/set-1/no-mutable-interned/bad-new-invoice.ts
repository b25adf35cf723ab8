import assert from 'node:assert';

interface Invoice {
  customer: string;
  currency: string;
  lines: { label: string; cents: number }[];
}

const BLANK_INVOICE: Invoice = { customer: '', currency: 'EUR', lines: [] };

function newInvoice(customer: string): Invoice {
  return { ...BLANK_INVOICE, customer }; // the bug
}

function addLine(invoice: Invoice, label: string, cents: number): void {
  invoice.lines.push({ label, cents }); // the bug
}

const total = (invoice: Invoice) => invoice.lines.reduce((sum, line) => sum + line.cents, 0);

const first = newInvoice('C-100');
addLine(first, 'Hosting', 2500);
const second = newInvoice('C-200');
addLine(second, 'Domain', 900);
assert.strictEqual(total(second), 3400);
