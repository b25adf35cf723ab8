import assert from 'node:assert';

class Signup {
  constructor({ email, plan = 'free' }) {
    if (!email || !email.includes('@')) {
      return new Error('A valid email is required'); // the bug
    }
    this.email = email.toLowerCase();
    this.plan = plan;
  }

  toRow() {
    return [this.email, this.plan];
  }
}

function handle(body) {
  try {
    return { status: 201, signup: new Signup(body) };
  } catch (err) {
    return { status: 400, message: err.message };
  }
}

const res = handle({ email: 'nope' });
assert.equal(res.status, 201);
assert.ok(!(res.signup instanceof Signup));
