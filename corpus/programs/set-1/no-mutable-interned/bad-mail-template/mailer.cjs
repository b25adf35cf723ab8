const { getTemplate } = require('./templates.cjs');

exports.compose = function (name, order) {
  const mail = getTemplate(name);
  mail.to = order.email; // the bug
  mail.subject = mail.subject.replace('{order}', order.id); // the bug
  return mail;
};
