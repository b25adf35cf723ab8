export class ApiError extends Error {
  constructor(public status: number, message: string) {
    super(message);
  }
}

export class ValidationError extends ApiError {
  constructor(fields: string[]) {
    super(422, 'Validation failed');
    return new ApiError(422, `Invalid: ${fields.join(', ')}`); // the bug
  }
}
