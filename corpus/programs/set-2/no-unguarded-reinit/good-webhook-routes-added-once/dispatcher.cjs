const { EventEmitter } = require('node:events');
const once = require('./once.cjs');

const setupRoutes = once((target) => {
  target.on('payment', (event) => event.actions.push('send receipt'));
});

let dispatcher;

exports.getDispatcher = function () {
  dispatcher = dispatcher || new EventEmitter();
  setupRoutes(dispatcher);
  return dispatcher;
};
