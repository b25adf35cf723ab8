import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const app = new EventEmitter();

class ErrorReporter {
  private static instance?: ErrorReporter;
  private installed = false;
  readonly reports: string[] = [];

  static getInstance(): ErrorReporter {
    this.instance ??= new ErrorReporter();
    this.instance.install();
    return this.instance;
  }

  private install(): void {
    if (this.installed) return;
    this.installed = true;
    app.on('failure', (error: Error) => this.reports.push(error.message));
  }
}

ErrorReporter.getInstance();
app.emit('failure', new Error('disk full'));
ErrorReporter.getInstance();
app.emit('failure', new Error('timed out'));
assert.deepStrictEqual(ErrorReporter.getInstance().reports, ['disk full', 'timed out']);
