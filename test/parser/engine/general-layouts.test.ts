import { describe, expect, it } from "vitest";
import { gist, htmlTable, read } from "./support.js";

const NIGHT = "03-16 22:00..03-17 04:00";
const TIMES = "Start: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";

describe("the general reader on whole notices", () => {
  it("reads labels that are padded with dots", () => {
    const body = `
      Reference ........: PW-88213
      Type .............: Planned
      Window opens .....: 16/03/2027 22:00 GMT
      Window closes ....: 17/03/2027 04:00 GMT
      Services .........: LL-204411, LL-204412
      Effect ...........: Loss of service for up to 30 minutes`;
    expect(gist(read("Planned works", body))).toBe(
      `PW-88213 CONFIRMED | ${NIGHT} | LL-204411=OUTAGE, LL-204412=OUTAGE`,
    );
  });

  it("reads labels and values that only spaces keep apart", () => {
    const body = `
      Change number      CHG0045512
      Planned start      2027-03-16 22:00:00 UTC
      Planned end        2027-03-17 04:00:00 UTC
      Affected circuits  WAV-55120
                         WAV-55121
      Customer impact    Loss of redundancy`;
    expect(gist(read("Change notification", body))).toBe(
      `CHG0045512 CONFIRMED | ${NIGHT} | WAV-55120=REDUCED-REDUNDANCY, WAV-55121=REDUCED-REDUNDANCY`,
    );
  });

  it("reads a table drawn in text", () => {
    const body = `
      Maintenance ID: M-7731
      ${TIMES}

      +--------------+-------------------+----------------+
      | Service ID   | Description       | Impact         |
      +--------------+-------------------+----------------+
      | ETH/0042/LDN | 10G London-Slough | Down 2 hours   |
      | ETH/0043/LDN | 10G London-Leeds  | Not affected   |
      +--------------+-------------------+----------------+`;
    expect(gist(read("Maintenance", body))).toBe(
      `M-7731 CONFIRMED | ${NIGHT} | ETH/0042/LDN=OUTAGE, ETH/0043/LDN=NO-IMPACT`,
    );
  });

  it("reads a table aligned with spaces, with an empty cell", () => {
    const body = `
      Ticket #448120
      ${TIMES}

      Your ref     Circuit         A end      Impact
      --------     -------         -----      ------
      core-1       NW-10-22871     Oslo       Outage
                   NW-10-22872     Bergen     Degraded`;
    expect(gist(read("Maintenance", body))).toBe(
      `448120 CONFIRMED | ${NIGHT} | NW-10-22871=OUTAGE, NW-10-22872=DEGRADED`,
    );
  });

  it("reads a table that was flattened to one cell a line", () => {
    const body = [
      "Ticket number",
      "NT-30071",
      "Start time",
      "16 Mar 2027 22:00 UTC",
      "End time",
      "17 Mar 2027 04:00 UTC",
    ]
      .concat(
        "Circuit ID",
        "Product",
        "Impact",
        "TX-771203",
        "Wavelength",
        "Outage",
        "TX-771204",
        "IP Transit",
        "At risk",
      )
      .concat("Thank you for your patience.");
    expect(gist(read("Maintenance", body.join("\n\n")))).toBe(
      `NT-30071 CONFIRMED | ${NIGHT} | TX-771203=OUTAGE, TX-771204=REDUCED-REDUNDANCY`,
    );
  });

  it("reads comma-separated rows in the body", () => {
    const body = `Ref: MW-2210\n${TIMES}\n\nSite,Circuit ID,Impact\nLeeds,CK-220110,outage\nYork,CK-220111,none`;
    expect(gist(read("Maintenance", body))).toBe(
      `MW-2210 CONFIRMED | ${NIGHT} | CK-220110=OUTAGE, CK-220111=NO-IMPACT`,
    );
  });

  it("reads one wide row under headers", () => {
    const body = htmlTable(
      "Ticket|Start (UTC)|End (UTC)|Circuit|Impact",
      "PM-5521|2027-03-16 22:00|2027-03-17 04:00|C-900112|Hard down",
      "PM-5521|2027-03-16 22:00|2027-03-17 04:00|C-900113|Switch hit",
    );
    expect(gist(read("Network maintenance", body))).toBe(
      `PM-5521 CONFIRMED | ${NIGHT} | C-900112=OUTAGE, C-900113=DEGRADED`,
    );
  });

  it("reads tables on their side", () => {
    const body =
      htmlTable("Case|00731144", "Status|Scheduled") +
      htmlTable(
        "|Primary|Backup",
        "Start (UTC)|16 Mar 2027 22:00|23 Mar 2027 22:00",
        "End (UTC)|17 Mar 2027 04:00|24 Mar 2027 04:00",
      ) +
      htmlTable("Circuit ID|DF-3301|DF-3302", "A end|Lyon|Nice", "Impact|Outage|None");
    expect(gist(read("Maintenance", body))).toBe(
      `00731144 CONFIRMED | ${NIGHT}, backup 03-23 22:00..03-24 04:00 | DF-3301=OUTAGE, DF-3302=NO-IMPACT`,
    );
  });

  it("reads a schedule with a date column and two time columns", () => {
    const body = `<p>Work order WO-77120. All times are UTC.</p>${htmlTable(
      "Night|Date|From|To|Type",
      "1|16/03/2027|22:00|04:00|Planned",
      "2|17/03/2027|22:00|04:00|Planned",
      "3|18/03/2027|22:00|04:00|Contingency",
    )}<p>Affected services:</p><ul><li>SVC-10021 (Dublin - Cork): outage</li><li>SVC-10022 (Dublin - Galway): at risk</li></ul>`;
    expect(gist(read("Planned works", body))).toBe(
      `WO-77120 CONFIRMED | ${NIGHT}, 03-17 22:00..03-18 04:00, backup 03-18 22:00..03-19 04:00 | SVC-10021=OUTAGE, SVC-10022=REDUCED-REDUNDANCY`,
    );
  });

  it("reads two pairs of label and value on each row", () => {
    const body = htmlTable(
      "Change ID|CR-66120|Priority|Normal",
      "Start|16 Mar 2027 22:00 UTC|End|17 Mar 2027 04:00 UTC",
      "Circuit|EPL-410022|Impact|Degraded",
    );
    expect(gist(read("Maintenance", body))).toBe(`CR-66120 CONFIRMED | ${NIGHT} | EPL-410022=DEGRADED`);
  });

  it("reads several labels on one line", () => {
    const body =
      "Ref: NM-4410 | Start: 2027-03-16 22:00 UTC | End: 2027-03-17 04:00 UTC\nCircuit: XC-99120; Impact: no impact";
    expect(gist(read("Maintenance", body))).toBe(`NM-4410 CONFIRMED | ${NIGHT} | XC-99120=NO-IMPACT`);
  });

  it("reads labels that have run together into one paragraph", () => {
    const body =
      "<p>Ticket ID: NM-4411 Start Time: 2027-03-16 22:00 UTC End Time: 2027-03-17 04:00 UTC Circuit ID: XC-99121 Expected Impact: Loss of redundancy</p>";
    expect(gist(read("Maintenance", body))).toBe(`NM-4411 CONFIRMED | ${NIGHT} | XC-99121=REDUCED-REDUNDANCY`);
  });

  it("reads a definition list and leaves out struck-out times", () => {
    const body = `<dl><dt>Our reference</dt><dd>MNT-2027-0142</dd><dt>Your reference</dt><dd>PO-99812</dd>
      <dt>Begins</dt><dd><s>9 Mar 2027 22:00 UTC</s> 16 Mar 2027 22:00 UTC</dd>
      <dt>Ends</dt><dd><del>10 Mar 2027 04:00 UTC</del> 17 Mar 2027 04:00 UTC</dd><dt>Port</dt><dd>ams3-p0417</dd></dl>`;
    expect(gist(read("Maintenance rescheduled", body))).toBe(`MNT-2027-0142 RE-SCHEDULED | ${NIGHT} | ams3-p0417=?`);
  });

  it("reads a block for each circuit", () => {
    const body = `PW reference number: PW440917\n${TIMES}\n\nService ID: IC-310022\nProduct: Wavelength\nImpact: 1 x 4 hours\n\nService ID: IC-310023\nProduct: IP Transit\nImpact: Risk of higher latency`;
    expect(gist(read("Planned work", body))).toBe(
      `PW440917 CONFIRMED | ${NIGHT} | IC-310022=OUTAGE, IC-310023=DEGRADED`,
    );
  });

  it("reads lists that are grouped by impact", () => {
    const body = `
      Ticket: 5512093
      ${TIMES}

      The following circuits will be down:
        * 41/KXFN/120331/FW
        * 41/KXFN/120332/FW

      The following circuits will lose redundancy:
        * 41/KXFN/120333/FW

      These services are not affected:
        * 41/KXFN/120334/FW`;
    expect(gist(read("Maintenance", body))).toBe(
      `5512093 CONFIRMED | ${NIGHT} | 41/KXFN/120331/FW=OUTAGE, 41/KXFN/120332/FW=OUTAGE, 41/KXFN/120333/FW=REDUCED-REDUNDANCY, 41/KXFN/120334/FW=NO-IMPACT`,
    );
  });

  it("reads wrapped prose", () => {
    const body = `
      Hello,

      We need to move a cable near the ring road. The work is booked under
      reference FW-31877 and will take place between 22:00 UTC on Tuesday 16
      March 2027 and 04:00 UTC on Wednesday 17 March 2027. Your circuits
      FBW-100234 and FBW-100235 will be unavailable for up to two hours.

      Call us on +44 20 7946 0111 if that is a problem.`;
    expect(gist(read("Upcoming work on your connection", body))).toBe(
      `FW-31877 CONFIRMED | ${NIGHT} | FBW-100234=OUTAGE, FBW-100235=OUTAGE`,
    );
  });

  it("gives each circuit in prose its own impact", () => {
    const body = `We will carry out maintenance (ref. 7719-A) on 16 March 2027 from 22:00 to 04:00 UTC. Circuit WL-20031 will be down for an hour, while WL-20032 will only lose its protection path. WL-20033 is not affected.`;
    expect(gist(read("Maintenance", body))).toBe(
      `7719-A CONFIRMED | ${NIGHT} | WL-20031=OUTAGE, WL-20032=REDUCED-REDUNDANCY, WL-20033=NO-IMPACT`,
    );
  });

  it("reads a status page's mail", () => {
    const body = `<div>Router upgrade in AMS</div><div>Upcoming scheduled maintenance notice</div>
      <p>We will upgrade our edge routers. Traffic may be re-routed, so expect a slight increase in latency.</p>
      <div>Start time</div><div>Mar 16, 22:00 UTC</div><div>Estimated duration</div><div>6 hours</div>
      <div>Components affected</div><div>Amsterdam (AMS)</div>`;
    expect(gist(read("[Fibrewick] Scheduled Maintenance - Router upgrade in AMS", body))).toMatch(
      `CONFIRMED | ${NIGHT} | `,
    );
  });

  it("reads a peering notice", () => {
    const body = `Dear peer,\n\nAS64500 will reload its router at the exchange [NOC-55102].\n\n${TIMES}\n\nAffected sessions:\n192.0.2.17 (AS64511)\n2001:db8:17::1 (AS64511)\n\nYour sessions will go down for about 20 minutes.`;
    expect(gist(read("AS64500 maintenance", body))).toBe(
      `NOC-55102 CONFIRMED | ${NIGHT} | 192.0.2.17=OUTAGE, 2001:db8:17::1=OUTAGE`,
    );
  });

  it("reads a mail that says everything in two languages once", () => {
    const body = `
      Sehr geehrte Kundin, sehr geehrter Kunde,
      wir führen Wartungsarbeiten durch.

      Ticketnummer: WA-2027-311
      Beginn: 16.03.2027 23:00 Uhr (MEZ)
      Ende: 17.03.2027 05:00 Uhr (MEZ)
      Betroffene Leitungen: 95K/0221/44
      Auswirkung: Unterbrechung von bis zu 30 Minuten

      --- English version ---

      Ticket number: WA-2027-311
      Start: 2027-03-16 22:00 UTC
      End: 2027-03-17 04:00 UTC
      Affected circuits: 95K/0221/44
      Impact: interruption of up to 30 minutes`;
    expect(gist(read("Wartungsarbeiten / Maintenance", body))).toBe(
      `WA-2027-311 CONFIRMED | ${NIGHT} | 95K/0221/44=OUTAGE`,
    );
  });

  it("reads labels in two languages", () => {
    const body = htmlTable(
      "Référence / Reference|TP-270316",
      "Début / Start|16/03/2027 23:00 CET",
      "Fin / End|17/03/2027 05:00 CET",
      "Liens impactés / Impacted circuits|LD004417<br>LD004418",
      "Impact / Impact|Perte de redondance / Loss of redundancy",
    );
    expect(gist(read("Travaux programmés / Planned works", body))).toBe(
      `TP-270316 CONFIRMED | ${NIGHT} | LD004417=REDUCED-REDUNDANCY, LD004418=REDUCED-REDUNDANCY`,
    );
  });

  it.each([
    [
      "Mantenimiento programado",
      "Número de ticket: MP-7712\nFecha de inicio: 16/03/2027 23:00 CET\nFecha de fin: 17/03/2027 05:00 CET\nCircuitos afectados: ES-440012\nAfectación: Corte de servicio",
    ],
    [
      "Manutenção programada",
      "Protocolo: MP-7712\nInício: 16/03/2027 19:00 BRT\nFim: 17/03/2027 01:00 BRT\nCircuito(s): ES-440012\nImpacto: Indisponibilidade total",
    ],
    [
      "Gepland onderhoud",
      "Referentie: MP-7712\nAanvang: 16-03-2027 23:00 CET\nEinde: 17-03-2027 05:00 CET\nGetroffen verbindingen: ES-440012\nImpact: onderbreking",
    ],
    [
      "Manutenzione programmata",
      "Riferimento: MP-7712\nInizio: 16/03/2027 23:00 CET\nFine: 17/03/2027 05:00 CET\nCircuiti coinvolti: ES-440012\nImpatto: interruzione del servizio",
    ],
    [
      "メンテナンスのお知らせ / Maintenance",
      "管理番号 / Ticket No.：MP-7712\n作業日時 / Date：2027/03/17 07:00 - 2027/03/17 13:00 (JST)\n対象回線 / Circuit ID：ES-440012\n影響 / Impact：回線断 / Outage",
    ],
  ])("reads %s", (subject, body) => {
    expect(gist(read(subject, body))).toBe(`MP-7712 CONFIRMED | ${NIGHT} | ES-440012=OUTAGE`);
  });

  it("reads circuits from an attached sheet, below its title", () => {
    const rows = [
      ["Services at risk"],
      [],
      ["Order No", "Service Reference", "Site", "Expected impact"],
      ["700112", "00441207", "Hull", "Outage"],
      ["700113", "00441208", "Ely", "No impact"],
    ];
    const result = read("Maintenance CHG-40021", `${TIMES}\nThe services are in the attached file.`, {
      sheets: [{ name: "services.xlsx", rows }],
    });
    expect(gist(result)).toBe(`CHG-40021 CONFIRMED | ${NIGHT} | 00441207=OUTAGE, 00441208=NO-IMPACT`);
  });

  it("reads a digest as one maintenance for each ticket", () => {
    const expected = `DG-1001 CONFIRMED | ${NIGHT} | C-7001=OUTAGE\nDG-1002 CANCELLED | 03-20 01:00..03-20 03:00 | C-7002=NO-IMPACT`;
    const blocks = `Ticket: DG-1001\n${TIMES}\nCircuit: C-7001\nImpact: outage\n\nTicket: DG-1002\nStatus: Cancelled\nWindow: 20 Mar 2027 01:00-03:00 UTC\nCircuit: C-7002\nImpact: none`;
    const rows = htmlTable(
      "Ticket|Status|Start|End|Circuit|Impact",
      "DG-1001|Scheduled|16 Mar 2027 22:00 UTC|17 Mar 2027 04:00 UTC|C-7001|Outage",
      "DG-1002|Cancelled|20 Mar 2027 01:00 UTC|20 Mar 2027 03:00 UTC|C-7002|None",
    );
    expect(gist(read("This month's maintenance", blocks))).toBe(expected);
    expect(gist(read("This month's maintenance", rows))).toBe(expected);
  });

  it("sends its results to review, with the evidence for each field", () => {
    const result = read("Maintenance", `Ticket: FW-1021\n${TIMES}\nCircuit: FBW-100234\nImpact: outage`);
    expect(result).toMatchObject({
      outcome: "review",
      reason: expect.stringContaining("general reader"),
      carrier: null,
    });
    expect(result.readings[0]).toMatchObject({
      sequence: null,
      metadata: { provider: "genericprovider", warnings: [] },
    });
    expect(result.evidence).toEqual(
      expect.arrayContaining([
        { field: "id", value: "FW-1021", source: "Ticket: FW-1021" },
        { field: "circuits", value: "FBW-100234", source: "Circuit: FBW-100234" },
        expect.objectContaining({ field: "window", source: expect.stringContaining("End: 17 Mar 2027") }),
      ]),
    );
  });
});
