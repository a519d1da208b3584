import Link from 'next/link';
import type { ReactNode } from 'react';
import { Definition } from '../definition/definition.tsx';
import { catalog, tableNames, variations } from '../tables/catalog.ts';

export default function Home(): ReactNode {
  return (
    <div className="home">
      <h1>Define a table once, on the server.</h1>
      <p>
        That definition is a tRPC procedure, its types, its SQL and its React table. There is no code generation, and no
        second list of columns in the browser.
      </p>
      {tableNames.map((name) => (
        <section key={name} className="showcase">
          <div>
            <h2>
              <Link href={`/${name}`} prefetch={false}>
                {catalog[name].title}
              </Link>
            </h2>
            <p>{catalog[name].about}</p>
            <ul>
              {catalog[name].shows.map((feature) => (
                <li key={feature}>{feature}</li>
              ))}
            </ul>
            <p className="credit">{catalog[name].credit}</p>
          </div>
          <Definition name={name} />
        </section>
      ))}
      <ul className="cards">
        {Object.values(variations).map(({ href, title, about }) => (
          <li key={href}>
            <h2>
              <Link href={href} prefetch={false}>
                {title}
              </Link>
            </h2>
            <p>{about}</p>
          </li>
        ))}
      </ul>
    </div>
  );
}
