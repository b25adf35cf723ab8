import assert from 'node:assert';
import { Container } from './container';
import { SessionService } from './session-service';

const container = new Container();
container.resolve(SessionService).signIn('s-1');
assert.strictEqual(container.resolve(SessionService).isSignedIn('s-1'), false);
