import assert from 'node:assert';

const api = {
  forecast: async (city) => ({ city, temperature: 21, summary: 'Sunny' }),
};

const weatherCard = {
  city: 'Lisbon',
  temperature: null,
  loading: false,

  load() {
    var self = this;
    self.loading = true;
    return api.forecast(self.city)
      .then(function (data) {
        self = data; // the bug
      })
      .finally(function () {
        self.loading = false;
      });
  },

  render() {
    return this.loading ? 'Loading...' : `${this.city}: ${this.temperature}C`;
  },
};

await weatherCard.load();
assert.strictEqual(weatherCard.render(), 'Loading...');
