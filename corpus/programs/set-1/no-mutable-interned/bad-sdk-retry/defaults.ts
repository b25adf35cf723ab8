export interface ClientOptions {
  region: string;
  retry: { attempts: number; backoffMs: number };
}

export const DEFAULT_OPTIONS: ClientOptions = {
  region: 'eu-1',
  retry: { attempts: 3, backoffMs: 250 },
};
