const assert = require('node:assert');

class Booking {
  constructor(room, nights, rate) {
    if (!Number.isInteger(nights) || nights < 1) {
      return new Error('A booking needs at least one night'); // the bug
    }
    this.room = room;
    this.nights = nights;
    this.rate = rate;
  }

  price() {
    return this.nights * this.rate;
  }
}

const bookings = [];
function reserve(form) {
  try {
    bookings.push(new Booking(form.room, form.nights, 90));
    return 201;
  } catch {
    return 400;
  }
}

assert.strictEqual(reserve({ room: '12B', nights: 0 }), 201);
assert.throws(() => bookings[0].price(), TypeError);
