export interface State {
  readonly items: readonly string[];
  readonly draft: string;
}

type Action = { type: 'type'; text: string } | { type: 'add' } | { type: 'reset' };

export const initialState: State = Object.freeze({ items: Object.freeze([]), draft: '' });

export function reducer(state: State = initialState, action: Action): State {
  switch (action.type) {
    case 'type':
      return { ...state, draft: action.text };
    case 'add':
      return { items: [...state.items, state.draft], draft: '' };
    case 'reset':
      return initialState;
  }
}
