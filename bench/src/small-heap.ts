/** With memory to spare V8 lets garbage pile up, which shows in the RSS. Under this limit it cannot. */
export const SMALL_HEAP: string[] = ['--max-old-space-size=64', '--max-semi-space-size=8'];
