import type { Table } from './effects.js';
import { NameSet } from './name-set.js';

/** The names that libraries agree on. */
export const conventions: Table = {
  names: {
    subscribe: ['listens'],
    'connect+ $connect reconnect+ dial+ launch+ createPool': ['opens', 'failsInPassing'],
    'open+ acquire+': ['mayHoldResources', 'failsInPassing'],
    'start+ spawn+ subscribe+ watch+ attach+ activate+ mount': ['mayHoldResources'],
    '*Pool *Connection *Socket *Server *Browser *Worker *Database *Db *DB *Channel': ['mayHoldResources'],
    '*Producer *Consumer *Transport *Watcher *Observer *Sandbox *Window *Terminal': ['mayHoldResources'],
    '*Client *Session *Engine *Queue': ['opensIfAwaited'],
    'close dispose disconnect $disconnect quit shutdown release teardown': ['releases'],
    'close+ dispose+ destroy+ disconnect+ stop+ unmount cleanup cleanUp': ['releasesPart'],
    '_register register addDisposable own': ['takesForRelease'],
    'register+ addEventListener+ addListener+ listen+ use install+ inject+ onDid* onWill*': ['registers'],
    'post postJson postForm insert+ publish+ upload+ migrate+ seed+ charge+ login+ logIn+ signIn+ authenticate+': [
      'changesWorld',
      'failsInPassing',
    ],
    'save+ persist+ flush+ setValue setItem': ['saves'],
    'del evict invalidate': ['removes'],
    'put+ insert+ append+ write+ enqueue+ increment+ record+ store+ add+ push+ remove': ['changesReceiver'],
    'wait+ acquire+ take+ consume+ schedule+ limit+ throttle+': ['changesReceiver'],
    'refreshToken+ refreshAccessToken+': ['changesWorld'],
    'init+ initialize+ initialise+ setup+ setUp+ bootstrap+ boot': ['setsUp'],
    'use useCallback useEffect useEventCallback *Handler': ['overlapsCalls'],
    'connectedCallback firstUpdated componentDidMount mounted created ngOnInit ngAfterViewInit onModuleInit': [
      'startsLife',
    ],
    'describe suite test it': ['declaresTest'],
    'add run+ retry+ *Retry with+ enqueue schedule limit execute': ['runsWork'],
    'uuid* generateUuid nanoid cuid ulid': ['drawsRandom'],
    'fetch+ request+ download+ ajax axios ky got query+ execa': ['failsInPassing'],
    'send+ invoke+ call+ postMessage': ['sendsMessage'],
    'get+ read+ load+ find+ list+ search+ lookUp+ lookup+ fetch+ query+ select+ resolve+ has+ is+ to+ parse+': [
      'onlyReads',
    ],
    'map filter forEach some every reduce slice concat includes indexOf keys values entries match test clone': [
      'onlyReads',
    ],
    'parse+ decode+ encode+ compile+ transform+ decompress+ decrypt+ encrypt+ hash+ render+': ['failsForGood'],
    'ensure+ createFolder createDirectory remove+ delete+': ['isSafeToRepeat'],
    'sleep delay timeout nextTick setTimeout setImmediate': ['neverRejects'],
    'unsubscribe removeListeners removeAllListener removeEventListeners': ['stopsListening'],
  },
};

/** The packages that only tests and their helpers import. */
export const testPackages = new NameSet(
  'mocha chai* sinon* vitest @jest/* supertest @playwright/test @testing-library/* selenium-webdriver mocha-*',
);
