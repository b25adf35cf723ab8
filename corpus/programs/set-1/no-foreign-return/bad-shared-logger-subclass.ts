import assert from 'node:assert';

class Logger {
  private static instance?: Logger;
  readonly lines: string[] = [];

  constructor() {
    if (Logger.instance) {
      return Logger.instance; // the bug
    }
    Logger.instance = this;
  }

  info(message: string): void {
    this.lines.push(`INFO ${message}`);
  }
}

class AuditLogger extends Logger {
  record(actor: string, action: string): void {
    this.info(`${actor} ${action}`);
  }
}

new Logger().info('server started');
const audit = new AuditLogger();
assert.strictEqual(audit instanceof AuditLogger, false);
assert.throws(() => audit.record('admin', 'deleted a post'), TypeError);
