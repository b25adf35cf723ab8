import { Basis, digestOf, type Observation } from './disk.js';
import type { Project } from './project.js';

/** Gives plain JSON data about the file or folder at a real path. */
type Answerer<T> = (path: string, detail: string) => T;

/**
 * A question about the whole project, such as which files import this one. A file that asks depends on the answer
 * alone, and not on the thousands of files that were read for it. Those are the question's grounds, which are kept
 * once for all who ask. While they hold, so does every answer; when they do not, it is asked again and compared.
 */
export interface Question<T> {
  name: string;
  /** Called once for each state of the disk, so the answerer may keep what its answers have in common. */
  start(project: Project): Answerer<T>;
}

const questions = new Map<string, Question<unknown>>();

/** Call it at a module's top level, so that a cached answer finds its question by name. */
export function defineQuestion<T>(name: string, start: Question<T>['start']): Question<T> {
  const question = { name, start };
  questions.set(name, question);
  return question;
}

interface Answer {
  value: unknown;
  observation: Observation;
}

interface Topic {
  answerer: Answerer<unknown>;
  answers: Map<string, Answer>;
  /** What answers relied on since the grounds were last taken. */
  fresh: Basis;
  taken: Set<Observation | Basis>;
}

/** Puts questions to one project, and remembers the answers until its disk changes. */
export class Inquiry {
  readonly #project: Project;
  readonly #topics = new Map<Question<unknown>, Topic>();
  #moment = -1;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The work in hand now relies on the answer. */
  ask<T>(question: Question<T>, path: string, detail = ''): T {
    const { value, observation } = this.#answer(question, path, detail);
    this.#project.disk.relyOn(observation);
    return value as T;
  }

  /** Whether an earlier answer is given again. */
  confirms({ topic, path, detail = '', answer }: Observation): boolean {
    const question = questions.get(topic!);
    try {
      return !!question && this.#answer(question, path, detail).observation.answer === answer;
    } catch {
      // Linting the file again reports the failure.
      return false;
    }
  }

  /** What the answers so far were worked out from, but for what earlier calls gave. Each names its `topic`. */
  takeGrounds(): Observation[] {
    return [...this.#topics].flatMap(([{ name }, { fresh, taken }]) => {
      const observations = fresh.observations(taken);
      fresh.parts.clear();
      return observations.map((observation) => ({ ...observation, topic: name }));
    });
  }

  #answer(question: Question<unknown>, path: string, detail: string): Answer {
    const topic = this.#topicOf(question);
    const key = `${path}\0${detail}`;
    let answer = topic.answers.get(key);
    if (answer) return answer;
    try {
      const value = this.#project.disk.recordInto(topic.fresh, () => topic.answerer(path, detail));
      const observation: Observation = {
        question: 'project',
        topic: question.name,
        path,
        detail,
        answer: digest(value),
      };
      topic.answers.set(key, (answer = { value, observation }));
      return answer;
    } catch (error) {
      // What it keeps may be half made.
      topic.answerer = question.start(this.#project);
      throw error;
    }
  }

  #topicOf(question: Question<unknown>): Topic {
    const { moment } = this.#project.disk;
    if (moment !== this.#moment) this.#topics.clear();
    this.#moment = moment;
    let topic = this.#topics.get(question);
    if (!topic) {
      topic = { answerer: question.start(this.#project), answers: new Map(), fresh: new Basis(-1), taken: new Set() };
      this.#topics.set(question, topic);
    }
    return topic;
  }
}

function digest(value: unknown): string {
  const text = JSON.stringify(value ?? null);
  return text.length < 28 ? text : digestOf(text);
}
