const { Controller } = require('./controller.cjs');

class TicketsController extends Controller {
  constructor() {
    super('/tickets');
  }

  close(id) {
    return { status: 200, body: { id, closed: true } };
  }
}

module.exports = { TicketsController };
