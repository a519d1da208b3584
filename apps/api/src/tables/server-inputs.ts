import { z } from 'zod';
import { serverStatuses } from '../entities/server.ts';

/** PostgreSQL cannot store NUL, so it is refused on every database. */
function text(longest: number): z.ZodString {
  return z
    .string('Enter some text.')
    .trim()
    .max(longest)
    .refine((value) => !value.includes('\0'), 'Remove the NUL character.');
}

/** Titles, descriptions and defaults also make the form. */
export const newServer = z.object({
  name: text(100).min(1, 'Enter a name.'),
  status: z.enum(serverStatuses).default('starting'),
  ip: z.ipv4('Enter an address such as 10.0.0.1.').default('10.0.0.1').meta({ title: 'Address' }),
  monthlyCost: z.number().min(0, 'Enter 0 or more.').max(1_000_000).default(0).describe('In US dollars.'),
  monitored: z.boolean().default(true),
  description: text(1000).optional(),
});

export const archiving = z.object({ reason: text(255).min(1, 'Give a reason.') });

export const serverName = z
  .string('Enter a name.')
  .max(255, 'At most 255 characters fit.')
  .regex(/\S/, 'Enter a name.');
