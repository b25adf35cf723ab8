import { type Analysis, type Job, notLinted, type Outcome } from '../engine/analysis.js';
import type { Snapshot } from '../files/snapshot.js';
import type { HelperReport, HelperRequest } from './helper-messages.js';
import type { Helper } from './helper-process.js';
import { costOf, shares } from './helper-shares.js';

export interface Task {
  /** Its index in the batch. */
  id: number;
  job: Job;
  size: number;
}

interface Surroundings {
  observes: boolean;
  snapshot: Snapshot | undefined;
  take(outcome: Outcome): void;
  start(): Helper | undefined;
}

/** What is known of the helper that died before this one. */
interface Legacy {
  /** The task that it was on. */
  suspect?: Task;
  /** Whether it died between files, having finished none. */
  wasFruitless?: boolean;
}

interface Member extends Helper {
  /** What it was given and is still to do. */
  tasks: Set<Task>;
  legacy: Legacy | undefined;
  lastReport?: HelperReport;
  hasFinishedAny: boolean;
}

/** Less than this is done sooner than another helper could parse the imports that it needs. */
const LEAST_COST_TO_SHARE = 50_000;

/** The helpers at work on one batch. Each starts on a stretch of its own, and then takes over half of the longest one left. */
export class HelperTeam {
  readonly #tasks: Task[];
  readonly #surroundings: Surroundings;
  readonly #undone: Set<Task>;
  readonly #members = new Set<Member>();
  /** The tasks of helpers that could not start, and of those that follow a suspect. */
  readonly #unassigned = new Set<Task>();
  #finish!: () => void;
  #fail!: (error: unknown) => void;

  constructor(tasks: Task[], surroundings: Surroundings) {
    this.#tasks = tasks;
    this.#surroundings = surroundings;
    this.#undone = new Set(tasks);
  }

  /** Gives back the jobs for which no helper could be started. */
  async run(count: number): Promise<Job[]> {
    await new Promise<void>((resolve, reject) => {
      [this.#finish, this.#fail] = [resolve, reject];
      for (const share of shares(this.#tasks, count)) this.#hire(share, undefined);
      this.#keepBusy();
    });
    for (const { child } of this.#members) if (child.connected) child.disconnect();
    this.#members.clear();
    return [...this.#undone].map(({ job }) => job);
  }

  /** Settles when every process is gone. */
  kill(): Promise<unknown> {
    const members = [...this.#members];
    this.#members.clear();
    for (const { child } of members) child.kill('SIGKILL');
    return Promise.all(members.map(({ ending }) => ending));
  }

  #hire(tasks: Task[], legacy: Legacy | undefined): void {
    const helper = this.#surroundings.start();
    if (!helper) return this.#release(tasks);
    const member: Member = { ...helper, tasks: new Set(), legacy, hasFinishedAny: false };
    const guarded = (handle: () => void): void => {
      if (!this.#members.has(member)) return;
      try {
        handle();
        this.#keepBusy();
      } catch (error) {
        this.#fail(error);
      }
    };
    this.#members.add(member);
    member.child.on('message', (report: HelperReport) => guarded(() => this.#hear(member, report)));
    void member.ending.then((ending) => guarded(() => this.#replace(member, ending)));
    this.#assign(member, tasks);
  }

  #assign(member: Member, add: Task[], remove: Task[] = []): void {
    for (const task of add) member.tasks.add(task);
    for (const task of remove) member.tasks.delete(task);
    const request: HelperRequest = {
      add: add.map(({ id, job }) => [id, job]),
      remove: remove.map(({ id }) => id),
      observes: this.#surroundings.observes,
      snapshot: member.lastReport ? undefined : this.#surroundings.snapshot,
      announcesAll: !!member.legacy,
    };
    // A process that is gone by now is told of by its ending.
    member.child.send(request, () => {});
  }

  #release(tasks: Iterable<Task>): void {
    for (const task of tasks) this.#unassigned.add(task);
  }

  #hear(member: Member, report: HelperReport): void {
    member.lastReport = report;
    for (const { id, analysis, observations } of report.done) {
      member.hasFinishedAny = true;
      this.#settle(this.#tasks[id]!, analysis, observations);
    }
  }

  /** A task that changed hands may be done twice. Both outcomes are passed on, as their observations differ. */
  #settle(task: Task, analysis: Analysis, observations: Outcome['observations']): void {
    for (const { tasks } of this.#members) tasks.delete(task);
    this.#unassigned.delete(task);
    this.#undone.delete(task);
    this.#surroundings.take({ job: task.job, analysis, observations });
  }

  #keepBusy(): void {
    if (this.#undone.size === 0 || this.#members.size === 0) return this.#finish();
    for (const member of this.#members) if (member.tasks.size === 0) this.#findWork(member);
  }

  #findWork(idle: Member): void {
    if (this.#unassigned.size > 0) {
      this.#assign(idle, [...this.#unassigned]);
      return this.#unassigned.clear();
    }
    const loads = [...this.#members].map((member) => {
      const waiting = [...member.tasks].filter(({ id }) => id !== member.lastReport?.announced);
      return { member, waiting, cost: member.tasks.size > 1 ? costOf(waiting) : 0 };
    });
    const { member: busiest, waiting, cost } = loads.reduce((most, load) => (load.cost > most.cost ? load : most));
    if (cost < LEAST_COST_TO_SHARE) return;
    const taken = shares(waiting, 2).at(-1)!;
    this.#assign(busiest, [], taken);
    this.#assign(idle, taken);
  }

  /**
   * The successor of a helper that died announces every file. A file is blamed only once it has also ended a new helper
   * that had nothing else to do, so that the verdict does not depend on which files came before it.
   */
  #replace(member: Member, ending: string): void {
    this.#members.delete(member);
    const { tasks, legacy, lastReport, hasFinishedAny } = member;
    if (!lastReport) return this.#release(tasks);
    const running = this.#tasks[lastReport.announced ?? -1];
    const wasFruitless = !running && !hasFinishedAny;
    if (wasFruitless && legacy?.wasFruitless) throw new Error(`linting ended between files with ${ending}`);

    const suspect = running && tasks.delete(running) ? running : undefined;
    if (suspect && (suspect !== legacy?.suspect || hasFinishedAny)) {
      this.#release(tasks);
      return this.#hire([suspect], { suspect });
    }
    if (suspect) this.#settle(suspect, diedOf(ending), undefined);
    const rest = [...tasks, ...this.#unassigned];
    this.#unassigned.clear();
    if (rest.length > 0) this.#hire(rest, { wasFruitless });
  }
}

function diedOf(ending: string): Analysis {
  const cause = /^\w*Error\b.*/m.exec(ending)?.[0] ?? ending.split('\n')[0];
  const message = /out of memory|^SIGKILL/.test(ending)
    ? 'Linting the file ran out of memory. Ignore it, or raise `--max-old-space-size` in `NODE_OPTIONS`'
    : `The process that linted the file ended with ${cause}`;
  return notLinted({ message, line: 1, column: 1 });
}
