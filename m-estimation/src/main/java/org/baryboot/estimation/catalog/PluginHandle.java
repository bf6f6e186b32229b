package org.baryboot.estimation.catalog;

import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import org.baryboot.api.OptionValues;
import org.baryboot.api.internal.plugins.Overrides;

/**
 * Stands for a plugin's estimator or scheme, and is serialized as its name and options. It hands on every call by reflection, so
 * none can be forgotten.
 */
public final class PluginHandle implements InvocationHandler, Overrides.Delegating, Serializable {
    private final String name;
    private final OptionValues options;
    private final Factory factory;
    private final transient Object plugin;

    /** Creates the plugin, here and again in another JVM. */
    interface Factory extends Serializable {
        Object create(ProviderIndex index);
    }

    private PluginHandle(String name, OptionValues options, Factory factory, ProviderIndex index) {
        this.name = name;
        this.options = options;
        this.factory = factory;
        plugin = factory.create(index);
    }

    static <T> T of(Class<T> service, String name, OptionValues options, Factory factory, ProviderIndex index) {
        return service.cast(Proxy.newProxyInstance(
                service.getClassLoader(), new Class<?>[] {service}, new PluginHandle(name, options, factory, index)));
    }

    /** Returns how a message refers to a plugin: by its name if it has one, and else by its class. */
    public static String describe(Object plugin) {
        return Proxy.isProxyClass(plugin.getClass())
                ? plugin.toString()
                : plugin.getClass().getName();
    }

    @Override
    public Object invoke(Object proxy, java.lang.reflect.Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> options.text().isEmpty() ? name : name + " " + options.text();
            };
        }
        try {
            return method.invoke(plugin, arguments);
        } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNullElse(thrown.getCause(), thrown);
        }
    }

    @Override
    public List<Object> delegates() {
        return List.of(plugin);
    }

    private Object readResolve() {
        return new PluginHandle(name, options, factory, ProviderIndex.load());
    }
}
