const assert = require('node:assert');

function ContactController(mailer) {
  var vm = this;
  vm.subject = '';
  vm.message = '';
  vm.submit = submit;
  vm.clear = clear;

  function submit() {
    if (!vm.subject) return;
    mailer.send(vm.subject, vm.message);
    clear();
  }

  function clear() {
    vm = { subject: '', message: '' }; // the bug
  }
}

var sent = [];
var form = new ContactController({ send: function (subject) { sent.push(subject); } });
form.subject = 'Refund';
form.submit();
assert.strictEqual(form.subject, 'Refund');
form.subject = 'Delivery';
form.submit();
assert.deepStrictEqual(sent, ['Refund']);
