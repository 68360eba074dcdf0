import { DesignError, type Location, RifflerError } from '@riffler/netlist';

/** The call or the config is wrong. Exit code 2. */
export class ConfigError extends RifflerError {
  override readonly name: string = 'ConfigError';

  constructor(message: string, location?: Location) {
    super(2, message, location);
  }
}

/** A plugin broke its contract or changed the function. Exit code 3. */
export class ContractError extends RifflerError {
  override readonly name: string = 'ContractError';
  readonly plugin: string;

  constructor(plugin: string, fault: string, options?: ErrorOptions) {
    super(3, `plugin ${plugin} ${fault}`, undefined, options);
    this.plugin = plugin;
  }
}

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A method that does not scale has given up. It ends its candidate, and the flow only if no other is left. */
export class WorkLimitError extends DesignError {
  readonly endsCandidate: true = true;

  /** Also true of errors from another thread, or from a plugin's own copy of riffler. */
  static override is(error: unknown): error is WorkLimitError {
    return RifflerError.is(error) && 'endsCandidate' in error;
  }
}
