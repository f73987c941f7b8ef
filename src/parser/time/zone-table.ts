export interface Zone {
  /** As the notice wrote it. */
  name: string;
  /** Minutes east of UTC that it can mean: one for a fixed offset, none for "local time" or an IANA name. */
  offsets: number[];
  /** The IANA zone whose clocks it follows. */
  region?: string;
  /** The offset that an abbreviation such as EST means to the letter. */
  literal?: number;
  /** The city after the offset in a name such as "(UTC+01:00) Amsterdam, Berlin". */
  city?: string;
  /** The other regions that use the same abbreviation, for people. */
  alsoUsedIn?: string;
}

type Meaning = Omit<Zone, "name">;

/** IANA zone, standard offset in hours, names for the whole year, standard abbreviations, summer abbreviations. */
const SEASONAL: [string, number, string, string, string][] = [
  ["America/New_York", -5, "ET,eastern,us eastern", "EST,HNE", "EDT,HAE"],
  ["America/Chicago", -6, "CT,central,us central", "CST", "CDT"],
  ["America/Denver", -7, "MT,mountain,us mountain", "MST", "MDT"],
  ["America/Los_Angeles", -8, "PT,pacific,us pacific", "PST", "PDT"],
  ["America/Anchorage", -9, "alaska", "AKST", "AKDT"],
  ["America/Halifax", -4, "atlantic", "AST", "ADT"],
  ["America/St_Johns", -3.5, "newfoundland", "NST", "NDT"],
  ["America/Santiago", -4, "chile", "CLT", "CLST"],
  ["Europe/London", 0, "GMT/BST,BST/GMT,gmt standard time,uk,british,irish", "", "BST"],
  ["Europe/Lisbon", 0, "western european", "WET", "WEST"],
  [
    "Europe/Berlin",
    1,
    "CE(S)T,MEZ/MESZ,central european,central europe,german,dutch,french,swiss,austrian,belgian,czech,danish,italian,norwegian,polish,spanish,swedish,heure française,hora peninsular,deutscher zeit,deutsche zeit,dansk tid,norsk tid,svensk tid,nederlandse tijd,w. europe,romance,ora italiana",
    "CET,MEZ,SEČ",
    "CEST,MESZ,CEDT,SELČ",
  ],
  ["Europe/Athens", 2, "eastern european,finnish,greek", "EET", "EEST"],
  ["Australia/Sydney", 10, "AET,AEST/AEDT,australian eastern,aus eastern", "", ""],
  ["Asia/Jerusalem", 2, "israel", "", "IDT"],
  ["Pacific/Auckland", 12, "NZT,new zealand", "NZST", "NZDT"],
];

/** Hours east of UTC, and names. */
const FIXED: [number, string][] = [
  [0, "UTC,GMT,UT,Z,TU,zulu,greenwich mean,coordinated universal,universal"],
  [-10, "HST,hawaii"],
  [-7, "arizona"],
  [-6, "CDMX,hora de ciudad de méxico,hora de la ciudad de méxico,hora del centro de méxico"],
  [-5, "COT,PET"],
  [-4, "VET,BOT"],
  [-3, "BRT,ART,UYT,brasilia,horário de brasília"],
  [1, "WAT,west africa,western africa"],
  [2, "SAST,CAT,central africa,south african,south africa"],
  [
    3,
    "MSK,мск,по московскому времени,TRT,TSI,TSİ,EAT,east africa,eastern africa,east african,KSA,saudi,arabia,moscow,turkey,turkish",
  ],
  [4, "GST,UAE,gulf"],
  [5, "PKT"],
  [5.5, "IST,india,indian"],
  [5.75, "NPT"],
  [7, "ICT,WIB,thai"],
  [8, "SGT,HKT,MYT,PHT,AWST,WITA,singapore,hong kong,china,beijing,philippine,北京时间,香港時間,台北時間"],
  [9, "JST,KST,WIT,japan,korea,日本時間,한국시간"],
  [9.5, "ACST"],
  [10, "AEST,australian eastern standard"],
  [10.5, "ACDT"],
  [11, "AEDT"],
];

const SHARED: Record<string, { alsoUsedIn: string; offsets: number[] }> = {
  CST: { alsoUsedIn: "China", offsets: [480] },
  IST: { alsoUsedIn: "Ireland and Israel", offsets: [60, 120] },
  AST: { alsoUsedIn: "Arabia and the Caribbean", offsets: [180] },
};

function buildTable(): Map<string, Meaning> {
  const table = new Map<string, Meaning>();
  const add = (names: string, meaning: Meaning): void => {
    for (const name of names.split(",").filter(Boolean)) {
      const shared = SHARED[name];
      table.set(name, shared ? { ...meaning, ...shared, offsets: [...meaning.offsets, ...shared.offsets] } : meaning);
    }
  };
  for (const [region, hours, allYear, standard, summer] of SEASONAL) {
    const offsets = [hours * 60, hours * 60 + 60];
    add(allYear, { region, offsets });
    if (standard) add(`${standard.split(",")[0]}/${summer.split(",")[0]}`, { region, offsets });
    add(standard, { region, offsets, literal: hours * 60 });
    add(summer, { region, offsets, literal: hours * 60 + 60 });
  }
  for (const [hours, names] of FIXED) add(names, { offsets: [hours * 60] });
  add("LT,local,ortszeit,lokalzeit,heure locale,hora local,lokale tijd", { offsets: [] });
  return table;
}

/** Abbreviations in upper case, names in lower case. */
export const ZONES: ReadonlyMap<string, Meaning> = buildTable();
