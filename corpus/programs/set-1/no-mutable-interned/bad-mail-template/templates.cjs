const templates = {
  shipped: { subject: 'Order {order} has shipped', from: 'shop@example.com' },
  refund: { subject: 'Refund for order {order}', from: 'billing@example.com' },
};

exports.getTemplate = function (name) {
  if (!templates[name]) throw new Error('Unknown template: ' + name);
  return templates[name]; // the bug
};
