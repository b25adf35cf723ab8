// Types only: the plugin must load where `@typescript-eslint/utils` is not installed.
import type { TSESLint } from '@typescript-eslint/utils';
import type { RuleOptions } from '../rule-kit/contract.js';

export type RuleModule = TSESLint.RuleModule<string, [RuleOptions?]>;
export type SourceCode = Readonly<TSESLint.SourceCode>;
export type ReportingContext = Readonly<TSESLint.RuleContext<string, [RuleOptions?]>>;

/** What a rule is told of the file, and of how it is to be linted. */
export type Context = Pick<
  ReportingContext,
  'cwd' | 'filename' | 'physicalFilename' | 'languageOptions' | 'options' | 'settings' | 'sourceCode'
>;
