/** What clocks show for a while. */
export interface Zone {
  readonly name: string;
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly daylight: boolean;
}

/** A zone, from `start` up to `end` in seconds since 1970. Either may be infinite. */
export interface Period {
  readonly zone: Zone;
  readonly start: number;
  readonly end: number;
}

/** The history of one location's clocks. */
export interface Rules {
  zoneAt(time: number): Zone;
  periodAt(time: number): Period;
  /** The zones that it has had, as far as that is known near a time. */
  zonesNear(time: number): readonly Zone[];
}

/** The host's optional capability "zoneinfo": files of the IANA database. */
export interface ZoneFiles {
  /** The file for a name such as `Europe/Paris`, or for an absolute path from the variable TZ. */
  named(name: string): Uint8Array | undefined;
  /** The file for the machine's own zone. */
  local(): Uint8Array | undefined;
}
