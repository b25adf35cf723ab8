import assert from 'node:assert';

const JSON_HEADERS: Record<string, string> = {
  Accept: 'application/json',
  'Content-Type': 'application/json',
};

class WeatherClient {
  constructor(private readonly token?: string) {}

  prepare(path: string, headers: Record<string, string> = JSON_HEADERS) { // the bug
    if (this.token) {
      headers['Authorization'] = `Bearer ${this.token}`; // the bug
    }
    return { url: `https://api.example.com${path}`, headers };
  }
}

new WeatherClient('paid-plan').prepare('/forecast');
const anonymous = new WeatherClient().prepare('/current');
assert.strictEqual(anonymous.headers.Authorization, 'Bearer paid-plan');
