package org.baryboot.example;

import org.baryboot.testkit.SchemeContract;

class MammenTest extends SchemeContract {
    MammenTest() {
        super(new Mammen());
    }
}
