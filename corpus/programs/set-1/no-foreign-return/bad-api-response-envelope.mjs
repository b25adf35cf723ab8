import assert from 'node:assert';

class ApiResponse {
  constructor(statusCode, data, message = 'Success') {
    return { statusCode, data, message, success: statusCode < 400 }; // the bug
  }
}

function send(res, result) {
  if (result instanceof ApiResponse) {
    res.status = result.statusCode;
    res.body = result.data;
  } else {
    res.status = 200;
    res.body = result;
  }
  return res;
}

function getOrder(id) {
  if (id !== 1) return new ApiResponse(404, null, 'Order not found');
  return new ApiResponse(200, { id, state: 'shipped' });
}

assert.strictEqual(send({}, getOrder(7)).status, 200);
assert.strictEqual(getOrder(1) instanceof ApiResponse, false);
