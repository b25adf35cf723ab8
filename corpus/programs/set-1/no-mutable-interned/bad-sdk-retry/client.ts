import { DEFAULT_OPTIONS, type ClientOptions } from './defaults';

export class QueueClient {
  private readonly options: ClientOptions;

  constructor(options: Partial<ClientOptions> = {}) {
    this.options = { ...DEFAULT_OPTIONS, ...options }; // the bug
  }

  disableRetries(): this {
    this.options.retry.attempts = 0; // the bug
    return this;
  }

  retryDelays(): number[] {
    const { attempts, backoffMs } = this.options.retry;
    return Array.from({ length: attempts }, (_, i) => backoffMs * 2 ** i);
  }
}
