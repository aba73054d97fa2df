package time

import "errors"

// The binary form is a version, then big-endian seconds (8 bytes), nanoseconds (4) and offset in minutes (2), where -1
// means UTC. Version 2 adds a byte for the offset's seconds.
const binaryLength = 15

// AppendBinary appends the binary form of t to b.
func (t Time) AppendBinary(b []byte) ([]byte, error) {
	minutes, seconds := -1, 0
	if t.Location() != UTC {
		_, offset := t.Zone()
		if minutes, seconds = offset/60, offset%60; minutes == -1 || minutes != int(int16(minutes)) {
			return b, errors.New("Time.MarshalBinary: unexpected zone offset")
		}
	}
	start := len(b)
	b = appendBigEndian(append(b, 1), t.seconds, 8)
	b = appendBigEndian(b, int64(t.nanos), 4)
	b = appendBigEndian(b, int64(minutes), 2)
	if seconds != 0 {
		b[start] = 2
		b = append(b, byte(seconds))
	}
	return b, nil
}

func appendBigEndian(b []byte, value int64, size int) []byte {
	for size--; size >= 0; size-- {
		b = append(b, byte(value>>(8*size)))
	}
	return b
}

func bigEndian(data []byte) (value int64) {
	for _, c := range data {
		value = value<<8 | int64(c)
	}
	return value
}

// MarshalBinary returns the binary form of t.
func (t Time) MarshalBinary() ([]byte, error) {
	return nilOnError(t.AppendBinary(make([]byte, 0, binaryLength+1)))
}

func nilOnError(b []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return b, nil
}

// UnmarshalBinary reads the result of MarshalBinary.
func (t *Time) UnmarshalBinary(data []byte) error {
	switch {
	case len(data) == 0:
		return errors.New("Time.UnmarshalBinary: no data")
	case data[0] != 1 && data[0] != 2:
		return errors.New("Time.UnmarshalBinary: unsupported version")
	case len(data) != binaryLength+int(data[0])-1:
		return errors.New("Time.UnmarshalBinary: invalid length")
	}
	*t = Time{seconds: bigEndian(data[1:9]), nanos: int(bigEndian(data[9:13]))}
	offset := int(int16(bigEndian(data[13:binaryLength])))*60 + int(bigEndian(data[binaryLength:]))
	if offset == -60 {
		return nil
	}
	if _, local, _ := Local.zoneAt(t.Unix()); local == offset {
		*t = t.Local()
	} else {
		t.place = FixedZone("", offset)
	}
	return nil
}

// GobEncode is MarshalBinary.
func (t Time) GobEncode() ([]byte, error) { return t.MarshalBinary() }

// GobDecode is UnmarshalBinary.
func (t *Time) GobDecode(data []byte) error { return t.UnmarshalBinary(data) }

// appendRFC3339 refuses what that standard cannot express, in the name of the method that was called.
func (t Time) appendRFC3339(b []byte, method string) ([]byte, error) {
	if year := t.Year(); year < 0 || year > 9999 {
		return nil, errors.New("Time." + method + ": year outside of range [0,9999]")
	}
	if _, offset := t.Zone(); offset <= -daySeconds || offset >= daySeconds {
		return nil, errors.New("Time." + method + ": timezone hour outside of range [0,23]")
	}
	return t.AppendFormat(b, RFC3339Nano), nil
}

// AppendText appends t to b in the form of RFC 3339.
func (t Time) AppendText(b []byte) ([]byte, error) { return t.appendRFC3339(b, "AppendText") }

// MarshalText returns t in the form of RFC 3339.
func (t Time) MarshalText() ([]byte, error) { return t.appendRFC3339(nil, "MarshalText") }

// UnmarshalText reads a time in the form of RFC 3339.
func (t *Time) UnmarshalText(data []byte) (err error) {
	*t, err = Parse(RFC3339, string(data))
	return err
}

// MarshalJSON returns the result of MarshalText in quotes.
func (t Time) MarshalJSON() ([]byte, error) {
	b, err := t.appendRFC3339([]byte{'"'}, "MarshalJSON")
	return nilOnError(append(b, '"'), err)
}

// UnmarshalJSON reads the result of MarshalJSON. It leaves t alone for null.
func (t *Time) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	last := len(data) - 1
	if last < 1 || data[0] != '"' || data[last] != '"' {
		return errors.New("Time.UnmarshalJSON: input is not a JSON string")
	}
	return t.UnmarshalText(data[1:last])
}
