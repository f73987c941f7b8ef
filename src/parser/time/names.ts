// English, German, French, Spanish, Portuguese, Italian, Dutch, Indonesian, Polish, Turkish, Russian and the Scandinavian languages.
const MONTHS = [
  "january jan januar jänner janvier janv enero ene janeiro gennaio januari stycznia ocak января",
  "february feb februar février fevrier févr fév febrero fevereiro fev febbraio februari lutego şubat февраля",
  "march mar märz maerz mär mrz mars marzo março marco maart mrt marts maret marca mart марта",
  "april apr avril avr abril abr aprile kwietnia nisan апреля",
  "may mai mayo maio maggio mei maj maja mayıs мая",
  "june jun juni juin junio junho giugno czerwca haziran июня",
  "july jul juli juillet juil julio julho luglio lipca temmuz июля",
  "august aug août aout agosto augustus augusti agustus sierpnia ağustos августа",
  "september sep sept septembre septiembre setembro settembre września eylül setiembre сентября",
  "october oct oktober okt octobre octubre outubro ottobre października ekim октября",
  "november nov novembre noviembre novembro listopada kasım ноября",
  "december dec dezember dez décembre decembre déc diciembre dic dezembro dicembre desember grudnia aralık декабря",
];

/** From Sunday, as `Date.getUTCDay` counts. */
const WEEKDAYS = [
  "sunday sun sonntag dimanche domingo domenica zondag söndag 日曜日",
  "monday mon montag lundi lunes segunda-feira lunedì maandag måndag 月曜日",
  "tuesday tue tues dienstag mardi martes terça-feira martedì dinsdag tisdag 火曜日",
  "wednesday wed weds mittwoch mercredi miércoles miercoles quarta-feira mercoledì woensdag onsdag 水曜日",
  "thursday thu thur thurs donnerstag jeudi jueves quinta-feira giovedì donderdag torsdag 木曜日",
  "friday fri freitag vendredi viernes sexta-feira venerdì vrijdag fredag 金曜日",
  "saturday sat samstag samedi sábado sabado sabato zaterdag lördag 土曜日",
];

function numbered(lists: string[], first: number): Map<string, number> {
  return new Map(lists.flatMap((names, index) => names.split(" ").map((name) => [name, index + first] as const)));
}

export const MONTH_NUMBERS = numbered(MONTHS, 1);
export const WEEKDAY_NUMBERS = numbered(WEEKDAYS, 0);
