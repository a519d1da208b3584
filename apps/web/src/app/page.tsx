import Link from 'next/link';
import type { ReactNode } from 'react';
import { catalog, tableNames } from '../tables/catalog.ts';

export default function Home(): ReactNode {
  return (
    <div className="home">
      <h1>Define a table once, on the server.</h1>
      <p>
        That definition is a tRPC procedure, its types, its SQL and its React table. There is no code generation, and no
        second list of columns in the browser.
      </p>
      <ul className="cards">
        {tableNames.map((name) => (
          <li key={name}>
            <h2>
              <Link href={`/${name}`} prefetch={false}>
                {catalog[name].title}
              </Link>
            </h2>
            <p>{catalog[name].about}</p>
            <p className="credit">{catalog[name].credit}</p>
          </li>
        ))}
      </ul>
    </div>
  );
}
