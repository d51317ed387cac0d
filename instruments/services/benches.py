from django.db.models import Q, QuerySet

from instruments.models import Bench, Gateway, new_bench_code
from labs.models import User
from labs.services.accounts import digest, new_token


def benches_kept(user: User) -> QuerySet[Bench]:
    """A bench is its keeper's, and of those whom the keeper has let in: see `sharing`."""
    if user.is_superuser:
        return Bench.objects.all()
    return Bench.objects.filter(Q(keeper=user) | Q(keeper__in=user.shares_held.values("keeper")))


def create_bench(name: str, keeper: User) -> Bench:
    while Bench.objects.filter(code=(code := new_bench_code())).exists():
        pass
    return Bench.objects.create(name=name, keeper=keeper, code=code)


def issue_token(gateway: Gateway) -> str:
    """A new token, which ends the old one. It cannot be shown again."""
    token = new_token()
    gateway.token_digest = digest(token)
    gateway.save()
    return token


def revoke_token(gateway: Gateway) -> None:
    gateway.token_digest = None
    gateway.save(update_fields=["token_digest"])
