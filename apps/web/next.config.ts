import type { NextConfig } from 'next';

const config: NextConfig = {
  reactCompiler: true,
  poweredByHeader: false,
  agentRules: false,
  // `npm run typecheck` checks the types; doing it twice would only slow the first start.
  typescript: { ignoreBuildErrors: true },
};

export default config;
