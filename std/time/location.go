package time

import "errors"

// Location is a set of rules for what clocks show, such as those of one country.
type Location struct {
	name string
	// Numbers the rules in native code. Zero means one zone for ever, called name, at offset.
	rules  int
	offset int
}

var (
	utcLocation   = Location{name: "UTC"}
	localLocation Location
)

// UTC is Coordinated Universal Time.
var UTC *Location = &utcLocation

// Local is the zone that the variable TZ names, or else the host's.
var Local *Location = &localLocation

// FixedZone returns a location that is always offset seconds east of UTC.
func FixedZone(name string, offset int) *Location { return &Location{name: name, offset: offset} }

// LoadLocation returns the location with a name from the IANA database, or "UTC" or "Local".
func LoadLocation(name string) (*Location, error) {
	switch name {
	case "", "UTC":
		return UTC, nil
	case "Local":
		return Local, nil
	}
	for i := range len(name) {
		if hasPrefix(name[i:], "..") || name[0] == '/' || name[0] == '\\' {
			return nil, errors.New("time: invalid location name")
		}
	}
	rules := rulesNamed(name)
	if rules == 0 {
		return nil, errors.New("unknown time zone " + name)
	}
	return &Location{name: name, rules: rules}, nil
}

// LoadLocationFromTZData returns the location that data, in the format of the IANA database's files, describes.
func LoadLocationFromTZData(name string, data []byte) (*Location, error) {
	rules := rulesFromData(data)
	if rules == 0 {
		return nil, errors.New("malformed time zone information")
	}
	return &Location{name: name, rules: rules}, nil
}

// String returns the location's name.
func (l *Location) String() string {
	if l == nil {
		return "UTC"
	}
	l.zoneRules()
	return l.name
}

// zoneRules reads the local zone when it is first needed.
func (l *Location) zoneRules() int {
	if l == nil {
		return 0
	}
	if l == &localLocation && l.name == "" {
		l.name, l.rules = localRules()
	}
	return l.rules
}

func (l *Location) zoneAt(unix int64) (name string, offset int, daylight bool) {
	if l == nil {
		return "UTC", 0, false
	}
	if rules := l.zoneRules(); rules != 0 {
		return zoneAt(rules, unix)
	}
	return l.name, l.offset, false
}

// offsetOf finds the zone with an abbreviation, preferring one in force when the clocks show the given time.
func (l *Location) offsetOf(abbreviation string, shown int64) (offset int, ok bool) {
	if rules := l.zoneRules(); rules != 0 {
		return offsetNamed(rules, abbreviation, shown)
	}
	return l.offset, l.name == abbreviation
}

func localRules() (name string, rules int)

// These two give zero for rules that are missing or malformed.
func rulesNamed(name string) int
func rulesFromData(data []byte) int

func zoneAt(rules int, unix int64) (name string, offset int, daylight bool)
func zoneBounds(rules int, unix int64) (start, end int64, begins, ends bool)
func offsetNamed(rules int, abbreviation string, shown int64) (offset int, ok bool)
