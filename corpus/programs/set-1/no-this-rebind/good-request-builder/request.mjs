export class RequestSpec {
  constructor(path, headers = {}) {
    this.path = path;
    this.headers = headers;
  }

  header(name, value) {
    return new RequestSpec(this.path, { ...this.headers, [name]: value });
  }

  send(transport, extraHeaders = {}) {
    let request = this;
    for (const [name, value] of Object.entries(extraHeaders)) {
      request = request.header(name, value);
    }
    return transport(request);
  }
}
