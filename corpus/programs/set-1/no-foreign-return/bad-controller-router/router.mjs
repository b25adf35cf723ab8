export class Router {
  routes = new Map();

  get(path, handler) {
    this.routes.set(`GET ${path}`, handler);
  }

  dispatch(method, path) {
    return this.routes.get(`${method} ${path}`)?.();
  }
}
