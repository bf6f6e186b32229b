package consumer;

import org.baryboot.estimation.Catalog;
import org.baryboot.testkit.SchemeContract;

/** The installed kit is all that a plugin's test needs, and it reads the declarations in a jar. */
public class InstalledPluginTest extends SchemeContract {
    public InstalledPluginTest() {
        super(Catalog.load().schemes().stream()
                .filter(scheme -> scheme.name().equals("mammen"))
                .findFirst()
                .orElseThrow());
    }
}
