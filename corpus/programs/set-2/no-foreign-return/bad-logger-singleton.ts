import assert from 'node:assert';

class Logger {
  private static instance: Logger;
  protected lines: string[] = [];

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
  audit(actor: string, action: string): void {
    this.lines.push(`AUDIT ${actor} ${action}`);
  }
}

new Logger().info('booted');
const audit = new AuditLogger();
assert.ok(!(audit instanceof AuditLogger));
assert.throws(() => audit.audit('admin', 'login'), TypeError);
