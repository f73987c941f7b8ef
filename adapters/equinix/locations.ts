// The cages and cabinets in which the account may order, and which of them a maintenance is about.
import { z } from "zod";
import type { Field } from "../../src/cards/form.js";
import { groupBy } from "../../src/collections.js";
import { messageOf, UserError } from "../../src/errors.js";
import type { Situation } from "../../src/maintenance/situation.js";
import { clip, didYouMean, keyOf } from "../../src/text.js";
import { MINUTE, type Clock } from "../../src/time/clock.js";
import { understood } from "../desk/http.js";
import type { EquinixApi } from "./api.js";

const KEPT_FOR = 10 * MINUTE;
/** The longest menu that every platform can show. */
const MOST_CHOICES = 100;

const account = z.object({
  number: z.string(),
  isCreditHold: z.boolean().catch(false),
  isPOBearing: z.boolean().catch(false),
  cabinets: z.array(z.object({ cabinet: z.string().nullish() })).nullish(),
});
const cage = z.object({ cage: z.string(), accounts: z.array(account).nullish() });
const locationsReply = z.object({ locations: z.array(z.object({ ibx: z.string(), cages: z.array(cage) })) });

export interface Place {
  /** Its cabinet or cage, followed by the account where several share the cage. */
  id: string;
  ibx: string;
  cage: string;
  account: string;
  cabinet: string | null;
  onCreditHold: boolean;
  needsPurchaseOrder: boolean;
}

function placesIn({ locations }: z.output<typeof locationsReply>): Place[] {
  return locations.flatMap(({ ibx, cages }) =>
    cages.flatMap(({ cage, accounts }) =>
      (accounts ?? []).flatMap(
        ({ number, cabinets, isCreditHold: onCreditHold, isPOBearing: needsPurchaseOrder }, _index, all) =>
          [null, ...(cabinets ?? []).flatMap(({ cabinet }) => cabinet || [])].map((cabinet) => {
            const name = cabinet?.startsWith(cage) ? cabinet : [cage, cabinet].filter(Boolean).join(":");
            const id = all.length > 1 ? `${name}@${number}` : name;
            return { id, ibx, cage, account: number, cabinet, onCreditHold, needsPurchaseOrder };
          }),
      ),
    ),
  );
}

/** Narrows the places by what the notice names, then by the settings for its sites, then by the inventory. */
function likelyPlaces(places: Place[], { state, sites, circuits }: Situation, bySite: Record<string, string>): Place[] {
  const configured = Object.entries(bySite).filter(([site]) => sites.some((name) => keyOf(name) === keyOf(site)));
  const sources = [
    [state.location ?? "", state.summary],
    configured.map(([, name]) => name),
    [...sites, ...circuits.map(({ match }) => match?.description ?? "")],
  ];
  let likely = places;
  for (const texts of sources) {
    const words = new Set(keyOf(texts.join(" ")).match(/[a-z\d]+(?::[a-z\d]+)*/g));
    for (const level of ["cabinet", "cage", "ibx"] as const) {
      const named = likely.filter((place) => words.has(keyOf(place[level] ?? "")));
      if (named.length > 0) likely = named;
    }
  }
  return likely;
}

/** Hands sent to the wrong cage cost money, so there is no default unless only one place fits. */
function onlyOne(places: readonly Place[]): Place | undefined {
  if (groupBy(places, ({ cage, account }) => `${cage} ${account}`).size !== 1) return undefined;
  const cabinets = places.filter(({ cabinet }) => cabinet);
  return cabinets.length === 1 ? cabinets[0] : places.find(({ cabinet }) => !cabinet);
}

export function placePreview({ ibx, cage, cabinet, account }: Place): [string, string] {
  return [
    "Where",
    [`IBX ${ibx}`, `cage ${cage}`, cabinet && `cabinet ${cabinet}`, `account ${account}`].filter(Boolean).join(", "),
  ];
}

export class Locations {
  private known: { places: Place[]; at: number } | undefined;

  constructor(
    private readonly api: EquinixApi,
    private readonly clock: Clock,
    private readonly bySite: Record<string, string>,
  ) {}

  async all(): Promise<Place[]> {
    if (this.known && this.clock() < this.known.at + KEPT_FOR) return this.known.places;
    try {
      const { body } = await this.api.call("/v1/orders/smarthands/locations?detail=true");
      this.known = { places: placesIn(understood(locationsReply, body, "a list of cages")), at: this.clock() };
    } catch (error) {
      // Cages seldom change, so an old list serves.
      if (!this.known) throw new UserError(`Your cages cannot be read from Equinix. ${messageOf(error)}`);
    }
    return this.known.places;
  }

  async field(situation: Situation): Promise<Field> {
    const places = await this.all();
    const [example] = places;
    if (!example) throw new UserError("Equinix lists no cage in which this user may order.");
    const likely = likelyPlaces(places, situation, this.bySite);
    const field = { name: "place", label: "Cage or cabinet", value: onlyOne(likely)?.id };
    if (places.length > MOST_CHOICES) return { ...field, kind: "text", hint: `Such as ${(likely[0] ?? example).id}` };
    const choices = places.map(({ id, cabinet }) => ({ value: id, label: `${id} (${cabinet ? "cabinet" : "cage"})` }));
    return { ...field, kind: "choice", choices };
  }

  async find(typed: string): Promise<Place> {
    const places = await this.all();
    const place = places.find(({ id }) => keyOf(id) === keyOf(typed));
    if (place) return place;
    const hint = didYouMean(
      typed,
      places.map(({ id }) => id),
    );
    throw new UserError(`Equinix lists no cage or cabinet "${clip(typed, 60)}" for you.${hint}`, "place");
  }
}
