package org.baryboot.api.internal.plugins;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which default methods of an interface a plugin has replaced, since some are only right together. */
public final class Overrides {
    private static final ClassValue<Set<String>> OWN = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            Set<String> own = new HashSet<>();
            Set<String> inherited = new HashSet<>();
            for (Method method : type.getMethods()) {
                boolean isDefault = method.isDefault()
                        && method.getDeclaringClass().getPackageName().equals("org.baryboot.api");
                (isDefault ? inherited : own).add(method.getName());
            }
            // An overload is no override.
            own.removeAll(inherited);
            return Set.copyOf(own);
        }
    };

    /** Hands every call on to other plugins, and so has what they have. */
    public interface Delegating {
        List<Object> delegates();
    }

    private Overrides() {}

    public static boolean has(Object plugin, String method) {
        return leaves(plugin).anyMatch(own -> own.contains(method));
    }

    /** Returns whether a method is overridden, and the one that must agree with it is not. */
    public static boolean lacks(Object plugin, String method, String partner) {
        return leaves(plugin).anyMatch(own -> own.contains(method) && !own.contains(partner));
    }

    private static Stream<Set<String>> leaves(Object plugin) {
        Object target = Proxy.isProxyClass(plugin.getClass()) ? Proxy.getInvocationHandler(plugin) : plugin;
        return target instanceof Delegating wrapper
                ? wrapper.delegates().stream().flatMap(Overrides::leaves)
                : Stream.of(OWN.get(plugin.getClass()));
    }
}
