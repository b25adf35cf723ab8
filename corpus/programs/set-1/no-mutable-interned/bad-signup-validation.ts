import assert from 'node:assert';

type Result = { valid: boolean; errors: string[] };
type Signup = { email: string; password: string };

const OK: Result = { valid: true, errors: [] };

function checkEmail(email: string): Result {
  if (email.includes('@')) return OK; // the bug
  return { valid: false, errors: ['Email is not valid'] };
}

function checkSignup(form: Signup): Result {
  const result = checkEmail(form.email);
  if (form.password.length < 10) {
    result.valid = false; // the bug
    result.errors.push('Password is too short'); // the bug
  }
  return result;
}

const strong = { email: 'a@example.com', password: 'a long enough phrase' };
assert.strictEqual(checkSignup(strong).valid, true);
checkSignup({ email: 'b@example.com', password: 'short' });
assert.deepStrictEqual(checkSignup(strong).errors, ['Password is too short']);
