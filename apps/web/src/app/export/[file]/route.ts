export { forward as GET, forward as POST } from '../../../api/forward.ts';
