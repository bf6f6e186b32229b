package org.baryboot.formats.common;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baryboot.formats.remedy.ReadSetting;

/** The value of each {@link ReadSetting}. Immutable. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(new HashMap<>());

    private final Map<ReadSetting<?>, Object> stated;

    private Settings(Map<ReadSetting<?>, Object> stated) {
        this.stated = stated;
    }

    public <T> Settings with(ReadSetting<T> setting, T value) {
        Map<ReadSetting<?>, Object> changed = new HashMap<>(stated);
        changed.put(setting, setting.accepted(value));
        return new Settings(changed);
    }

    /** Returns the value; empty if none was stated and there is no default. */
    @SuppressWarnings("unchecked") // Each value was put under a setting of its own type.
    public <T> Optional<T> find(ReadSetting<T> setting) {
        return Optional.ofNullable((T) stated.get(setting)).or(setting::byDefault);
    }

    /** Returns the value of a setting that {@link #has} one, as each with a default does. */
    public <T> T get(ReadSetting<T> setting) {
        return find(setting).orElseThrow();
    }

    public boolean has(ReadSetting<?> setting) {
        return find(setting).isPresent();
    }

    public <T> boolean is(ReadSetting<T> setting, T value) {
        return value.equals(find(setting).orElse(null));
    }

    public boolean takesRowsInOrder() {
        return get(ReadSetting.ID_COLUMNS).equals(List.of("none"));
    }

    /** Returns the settings for a file of weights or labels, whose shape is not that of the data. */
    public Settings forSideFile() {
        Map<ReadSetting<?>, Object> side = new HashMap<>(stated);
        side.keySet()
                .retainAll(List.of(
                        ReadSetting.DELIMITER,
                        ReadSetting.DECIMAL,
                        ReadSetting.ENCODING,
                        ReadSetting.DEPENDENCE_WARNINGS));
        find(ReadSetting.SHEET).ifPresent(sheet -> side.put(ReadSetting.VARIABLE, sheet));
        return new Settings(side);
    }
}
