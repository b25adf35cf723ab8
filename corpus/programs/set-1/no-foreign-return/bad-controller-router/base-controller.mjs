import { Router } from './router.mjs';

export default class BaseController {
  constructor(prefix) {
    this.router = new Router();
    this.router.get(`${prefix}/health`, () => 'ok');
    return this.router; // the bug
  }
}
