/** Category and subcategory. Those that Equinix has withdrawn, or whose meaning it does not publish, are left out. */
export const TROUBLE_CODES: { value: string; label: string }[] = [
  { value: "0000-0000", label: "Cross connect: stopped working" },
  { value: "0000-0001", label: "Cross connect: Metro Connect stopped working" },
  { value: "0000-0002", label: "Cross connect: new one is faulty" },
  { value: "0002-0000", label: "Power: all lost" },
  { value: "0002-0001", label: "Power: partly lost" },
  { value: "0003-0000", label: "Environment: too warm" },
  { value: "0003-0001", label: "Environment: too cold" },
  { value: "0003-0002", label: "Environment: water leak" },
  { value: "0003-0003", label: "Environment: damage to the building" },
  { value: "0004-0000", label: "Hardware: a device has failed" },
  { value: "0005-0000", label: "Security: cage or cabinet" },
  { value: "0005-0001", label: "Security: cage door" },
];
