import assert from 'node:assert';

interface Contact {
  company: string;
  email: string;
  subscribed: boolean;
}

const EMPTY_CONTACT: Contact = { company: '', email: '', subscribed: false };

class ContactFormComponent {
  model: Contact = EMPTY_CONTACT; // the bug
  saved: Contact[] = [];

  onInput<K extends keyof Contact>(field: K, value: Contact[K]): void {
    this.model[field] = value; // the bug
  }

  submit(): void {
    this.saved.push({ ...this.model });
    this.model = EMPTY_CONTACT; // the bug
  }
}

const form = new ContactFormComponent();
form.onInput('email', 'sales@example.com');
form.submit();
assert.strictEqual(form.model.email, 'sales@example.com');
assert.strictEqual(new ContactFormComponent().model.email, 'sales@example.com');
