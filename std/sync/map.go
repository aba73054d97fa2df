package sync

import "sync/atomic"

// Map is a map that goroutines may use at once. The zero value is empty.
type Map struct {
	entries map[any]any
	// Every read loads this and every write adds to it, which orders them as the memory model asks.
	writes atomic.Int32
}

// Load returns the value for key, and whether there is one.
func (m *Map) Load(key any) (value any, ok bool) {
	m.writes.Load()
	value, ok = m.entries[key]
	return value, ok
}

// Store sets the value for key.
func (m *Map) Store(key, value any) {
	m.writes.Add(1)
	if m.entries == nil {
		m.entries = map[any]any{}
	}
	m.entries[key] = value
}

// Delete removes key.
func (m *Map) Delete(key any) {
	m.writes.Add(1)
	delete(m.entries, key)
}

// Clear removes every key.
func (m *Map) Clear() {
	m.writes.Add(1)
	clear(m.entries)
}

// LoadOrStore returns the value for key if there is one, and otherwise stores and returns value.
func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	if actual, loaded = m.Load(key); loaded {
		return actual, true
	}
	m.Store(key, value)
	return value, false
}

// LoadAndDelete removes key, and returns the value that it had.
func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	if value, loaded = m.Load(key); loaded {
		m.Delete(key)
	}
	return value, loaded
}

// Swap sets the value for key, and returns the value that it had.
func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	previous, loaded = m.Load(key)
	m.Store(key, value)
	return previous, loaded
}

// CompareAndSwap sets the value for key to new if it is old.
func (m *Map) CompareAndSwap(key, old, new any) (swapped bool) {
	if swapped = m.holds(key, old); swapped {
		m.Store(key, new)
	}
	return swapped
}

// CompareAndDelete removes key if its value is old.
func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	if deleted = m.holds(key, old); deleted {
		m.Delete(key)
	}
	return deleted
}

func (m *Map) holds(key, value any) bool {
	current, ok := m.Load(key)
	return ok && current == value
}

// Range calls f for each entry until it returns false. f may change the map.
func (m *Map) Range(f func(key, value any) bool) {
	m.writes.Load()
	// The snapshot keeps a key that is deleted and stored again from being visited twice.
	entries := make([]any, 0, 2*len(m.entries))
	for key, value := range m.entries {
		entries = append(entries, key, value)
	}
	for i := 0; i < len(entries); i += 2 {
		if !f(entries[i], entries[i+1]) {
			return
		}
	}
}
