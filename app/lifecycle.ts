import type { Service } from "../adapters/service.js";
import type { Core } from "../src/core.js";
import { Leadership, type Duties } from "../src/jobs/leader.js";

function together(services: readonly Service[], url: string): Duties {
  return {
    async start() {
      for (const service of services) await service.start?.({ url });
    },
    async stop() {
      await Promise.all(services.map(async (service) => service.stop?.()));
    },
  };
}

/** Starts and stops the services. Where there can be replicas, the exclusive ones run only on the leader. */
export function lifecycleOf(core: Core, services: readonly Service[], url: string): Duties {
  const exclusive = services.filter((service) => core.turns && service.exclusive);
  const everywhere = services.filter((service) => !exclusive.includes(service));
  if (exclusive.length === 0) return together(everywhere, url);
  const leadership = new Leadership(core, together(exclusive, url));
  return together(
    [...everywhere, { name: "leadership", start: () => leadership.start(), stop: () => leadership.stop() }],
    url,
  );
}
