const serviceName =
  /^([A-Z]\w*(Service|Repo(sitory)?|Client|Gateway|Api|API)|\w*(Database(Connection)?|Mailer|EmailSender))$/;
const wiringName = /(Client|Container|App|Application|Factory|Builder|Module|Stack|Construct|Sdk|SDK|Api|API)$/;
const cleanupName =
  /^_*(close|destroy|dispose|disconnect|end|kill|terminate|abort|cancel|stop|shutdown|release|rollback|clean|unlink|rm|remove|flush|unsubscribe)/i;

/** Whether `owner` takes on a dependency that its callers, and its tests, would want to choose. */
export function hidesService(owner: string, built: string): boolean {
  return serviceName.test(built) && !wiringName.test(owner);
}

/** Nothing can be done about a failure to clean up. */
export function isCleanup(name: string): boolean {
  return cleanupName.test(name);
}

export const serviceInConstructorText = {
  id: "service-in-constructor",
  severity: "info" as const,
  description: "A constructor that builds a service, client or repository, so that no caller or test can supply one.",
  safety: [
    "A default for a parameter is left alone.",
    "So are classes whose job is to wire others together, such as apps, containers, factories and clients.",
  ],
};

export function serviceMessage(built: string): string {
  return `The constructor builds its own \`${built}\`. Take it as a parameter, so that tests can replace it.`;
}

export const magicTimeoutText = {
  id: "magic-timeout",
  severity: "info" as const,
  description: "A wait for a bare number of seconds or milliseconds, with nothing to say why it is that long.",
  safety: ["Named durations, waits with a comment and waits under a fifth of a second are left alone."],
};
export const shortestMagicWaitMs = 200;

export function timeoutMessage(duration: string): string {
  return `Nothing says why this waits for ${duration}. Name the duration, or wait for the event itself.`;
}

export const swallowedErrorText = {
  id: "swallowed-error",
  severity: "warning" as const,
  description: "A handler that catches every error and does nothing with it, or only returns nothing.",
  safety: [
    "A comment in the handler is taken as the reason, unless it is a TODO.",
    "Cleaning up, optional imports and attempts that fall through to another way are left alone.",
  ],
};
export const swallowingMessage = "Every error here is dropped. Handle it, let it through, or say why it is safe.";

export const maxOptionalSteps = 3;

export function optionalChainMessage(steps: number): string {
  return `This chain doubts ${steps} steps in a row. Check the shape once, up front.`;
}
